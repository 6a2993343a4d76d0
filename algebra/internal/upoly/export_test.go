package upoly

var (
	MulPlain       = (*Ring).mulPlain
	DivRemPlain    = (*Ring).divRemPlain
	GCDPlain       = (*Ring).gcdPlain
	ResultantPlain = (*Ring).resultantPlain
)
