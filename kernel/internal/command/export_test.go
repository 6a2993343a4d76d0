package command

import "fmt"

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
