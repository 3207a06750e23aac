package cli

import "github.com/spf13/cobra"

// completionCommand stands in for cobra's, which succeeds when given no shell that it knows.
func (p *program) completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: "Print a shell's completion script",
		Long:  "Print the script that completes commands, flags, methods and formats in a shell.",
		Example: `  source <(beadline completion bash)        # in ~/.bashrc
  source <(beadline completion zsh)         # in ~/.zshrc, after compinit
  beadline completion fish > ~/.config/fish/completions/beadline.fish
  beadline completion powershell | Out-String | Invoke-Expression`,
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		Args:      takesArgs(1, 1, "the name of a shell"),
		RunE: func(command *cobra.Command, args []string) error {
			switch root := command.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(p.stdout, true)
			case "zsh":
				return root.GenZshCompletion(p.stdout)
			case "fish":
				return root.GenFishCompletion(p.stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(p.stdout)
			}
			return usagef("there is no script for %q; the shells are bash, zsh, fish and powershell", args[0])
		},
	}
}
