package command

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

var RegisterStored = registerStored

// ClassTypes returns the Go types of the classes.
func ClassTypes() (names []string) {
	for _, c := range table.classes {
		names = append(names, c.of.String())
	}
	return names
}

// TypeOfValue runs a script and returns the Go type of its variable "value", or nothing if it fails.
func TypeOfValue(ctx context.Context, source string) (name string) {
	thread := eval.New(table).NewThread(ctx, silence{})
	_ = thread.Catch(func() {
		thread.Run("example", source)
		name = fmt.Sprintf("%T", thread.Global("value"))
	})
	return name
}

// AllExamples returns the example of every command, under a name that tells overloads apart.
func AllExamples() map[string]string {
	examples := map[string]string{}
	for _, f := range table.functions {
		name := f.topic.Name + "/" + f.Name
		for i := 2; examples[name] != ""; i++ {
			name = fmt.Sprint(f.topic.Name, "/", f.Name, "_", i)
		}
		examples[name] = f.example()
	}
	return examples
}
