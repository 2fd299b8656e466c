package main

import (
	"github.com/spf13/cobra"

	"eblocks/internal/generate"
)

func genCommand() *cobra.Command {
	options := generate.Options{Steps: 20}
	var seed int64
	cmd := &cobra.Command{
		Use:     "gen --inner N",
		Short:   "Print a random design",
		Long:    "Print a random design with a random scenario. The same flags give the same design.",
		Example: "  eblocks gen --inner 45 --seed 7 > random.eblocks.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("inner") {
				return usagef("say how many blocks to put between the sensors and the outputs, as in: eblocks gen --inner 10")
			}
			if options.Seed = uint64(seed); options.Shape == anyShape {
				options.Shape = ""
			}
			text, err := generate.Design(options)
			if err != nil {
				return usageError{err}
			}
			_, err = cmd.OutOrStdout().Write(text)
			return err
		},
	}
	cmd.Flags().IntVar(&options.Inner, "inner", 0, "how many blocks to put between the sensors and the outputs")
	cmd.Flags().Int64Var(&seed, "seed", 1, "which of the random designs")
	addChoiceFlag(cmd, &options.Shape, "shape", "how it is wired", append([]generate.Shape{anyShape}, generate.Shapes()...))
	return cmd
}

// anyShape lets the seed choose.
const anyShape generate.Shape = "any"
