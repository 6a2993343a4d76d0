package protocol

import (
	"context"
	"os"
	"strconv"
	"time"
)

// WhileParentLives returns a context that is cancelled when the process that launched the kernel ends,
// so that a crashed Jupyter leaves no kernel behind. Jupyter names that process in JPY_PARENT_PID.
func WhileParentLives(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 1 {
		return ctx, cancel
	}
	ended := watchProcess(parent)
	go func() {
		for ticks := time.Tick(500 * time.Millisecond); ; {
			select {
			case <-ctx.Done():
				return
			case <-ticks:
				if ended() {
					cancel()
				}
			}
		}
	}()
	return ctx, cancel
}
