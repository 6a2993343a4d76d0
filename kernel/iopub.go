package kernel

import (
	"strings"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/internal/progress"
	"github.com/bezout-cas/bezout/internal/quota"
)

// batchDelay is how long printed text is gathered into one message.
const batchDelay = 100 * time.Millisecond

// A cellOutput is the [Output] of one cell in Jupyter. It batches text, keeps the cell within its quota,
// and shows progress.
//
// The progress line is a display that is updated in place. The protocol cannot remove a single display,
// only clear the whole cell. So a line that is alone in its cell is cleared away, and any other is blanked.
type cellOutput struct {
	publish func(kind string, content any)
	meter   *progress.Meter

	mu         sync.Mutex
	quota      *quota.Cell
	stream     string
	batch      strings.Builder
	hasOutput  bool   // apart from progress
	progressID string // empty while no line is shown
	progress   string
}

func newCellOutput(publish func(kind string, content any)) *cellOutput {
	o := &cellOutput{publish: publish}
	o.quota = quota.New(o.gather)
	o.meter = progress.Start(o.showProgress)
	return o
}

func (o *cellOutput) Stream(name, text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.quota.Stream(name, text)
}

func (o *cellOutput) Display(b Bundle) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.quota.Allow(b) {
		o.flush()
		o.emit("display_data", displayContent(b))
	}
}

func (o *cellOutput) Progress(p algebra.Progress) { o.meter.Report(p) }

func (o *cellOutput) close() {
	o.meter.Stop()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.removeProgress()
	o.quota.Close()
	o.flush()
}

func (o *cellOutput) gather(stream, text string) {
	if stream != o.stream {
		o.flush()
		o.stream = stream
	}
	if o.batch.Len() == 0 {
		time.AfterFunc(batchDelay, func() {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.flush()
		})
	}
	o.batch.WriteString(text)
}

func (o *cellOutput) flush() {
	if o.batch.Len() > 0 {
		o.emit("stream", fields{"name": o.stream, "text": o.batch.String()})
		o.batch.Reset()
	}
}

func (o *cellOutput) emit(kind string, content fields) {
	if !o.hasOutput {
		o.removeProgress() // the last chance to leave no trace of it
		o.hasOutput = true
	}
	o.publish(kind, content)
}

func (o *cellOutput) showProgress(line string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.progressID == "" {
		o.flush()
		o.progressID = uuid.NewString()
		o.publishProgress("display_data", line)
	} else if line != o.progress {
		o.publishProgress("update_display_data", line)
	}
}

func (o *cellOutput) removeProgress() {
	if o.progressID == "" {
		return
	}
	o.publishProgress("update_display_data", "")
	if !o.hasOutput {
		o.publish("clear_output", fields{"wait": false})
	}
	o.progressID = ""
}

func (o *cellOutput) publishProgress(kind, line string) {
	o.progress = line
	content := displayContent(Bundle{"text/plain": line})
	content["transient"] = fields{"display_id": o.progressID}
	o.publish(kind, content)
}
