package cli

import "github.com/spf13/cobra"

// commands lists the subcommands in the order of the help.
func (p *program) commands() []*cobra.Command {
	return []*cobra.Command{
		p.demoCommand(),
		p.alignCommand(),
		p.splitCommand(),
		p.curveCommand(),
		p.evalCommand(),
		p.convertCommand(),
		p.joinCommand(),
		p.findCommand(),
		p.statsCommand(),
		p.auditCommand(),
		p.diffCommand(),
		p.compareCommand(),
		p.matchCommand(),
		p.trainCommand(),
		p.completionCommand(),
		p.manCommand(),
	}
}
