package eval

import (
	"fmt"
	"time"
)

// timed makes body report how long it took.
func timed(body stmt) stmt {
	return func(fr *frame) control {
		wall, cpu := time.Now(), CPUTime()
		ctl := body(fr)
		fr.t.Out.Print(fmt.Sprintf("CPU time: %s, Wall time: %s\n", duration(CPUTime()-cpu), duration(time.Since(wall))))
		return ctl
	}
}

func duration(d time.Duration) string {
	switch s := d.Seconds(); {
	case s < 999.5e-6:
		return fmt.Sprintf("%.3g µs", s*1e6)
	case s < 999.5e-3:
		return fmt.Sprintf("%.3g ms", s*1e3)
	case s < 60:
		return fmt.Sprintf("%.3g s", s)
	}
	return fmt.Sprintf("%d min %d s", d/time.Minute, d%time.Minute/time.Second)
}
