package core_test

import (
	"context"
	"fmt"
	"log"

	"eblocks/core"
)

func Example() {
	const text = `{ "blocks": {
		"door":  { "type": "contact" },
		"open":  { "type": "not", "inputs": { "in": "door" } },
		"grace": { "type": "delay", "time": "5m", "inputs": { "in": "open" } },
		"alarm": { "type": "buzzer", "inputs": { "in": "grace" } }
	} }`
	ctx := context.Background()

	analysis := core.Analyze("fridge.eblocks.json", []byte(text), core.Files{})
	plan, err := analysis.Partition(ctx, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Before, "→", plan.After, "blocks, proved minimal:", plan.Optimal)

	synthesis, err := core.Synthesize(ctx, plan)
	if err != nil {
		log.Fatal(err)
	}
	for _, chip := range synthesis.Partitions {
		fmt.Println(chip.C, "runs", chip.Blocks, "proved equal:", chip.Proved)
	}
	// Output:
	// 2 → 1 blocks, proved minimal: true
	// chip-open.c runs [open grace] proved equal: true
}
