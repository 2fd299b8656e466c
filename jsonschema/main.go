// Command jsonschema writes the schema of design files in their standard spelling, so that any JSON editor can help to write one.
package main

//go:generate go run .

import (
	"log"
	"os"
)

const file = "eblocks.schema.json"

func main() {
	text, err := generate()
	if err == nil {
		err = os.WriteFile(file, text, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
