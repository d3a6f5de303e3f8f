package cli

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/refine/network"
)

// NetworkLimitFlags returns --max-species and --max-agents, which package networks reads.
func NetworkLimitFlags() []urfave.Flag {
	return []urfave.Flag{
		&urfave.IntFlag{
			Name:        "max-species",
			Usage:       "cut the network at `N` species",
			DefaultText: fmt.Sprintf("fail at %d", network.DefaultMaxSpecies),
			Action:      atLeastOne("max-species"),
		},
		&urfave.IntFlag{
			Name:        "max-agents",
			Usage:       "leave out the complexes of more than `N` agents",
			DefaultText: fmt.Sprintf("fail at %d", network.DefaultMaxAgents),
			Action:      atLeastOne("max-agents"),
		},
	}
}

// BoundedNetworkFlags returns the flags of [NetworkLimitFlags] for a command that, past a limit, goes on with a
// part of the network.
func BoundedNetworkFlags() []urfave.Flag {
	return []urfave.Flag{
		&urfave.IntFlag{
			Name:        "max-species",
			Usage:       "look at no more than `N` species",
			DefaultText: fmt.Sprint(network.DefaultMaxSpecies),
			Action:      atLeastOne("max-species"),
		},
		&urfave.IntFlag{
			Name:        "max-agents",
			Usage:       "look at no complex of more than `N` agents",
			DefaultText: fmt.Sprint(network.DefaultMaxAgents),
			Action:      atLeastOne("max-agents"),
		},
	}
}
