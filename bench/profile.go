package bench

import (
	"encoding/json"
	"fmt"
	"runtime"

	"github.com/pellbench/pellbench/backends/ntt"
	"github.com/pellbench/pellbench/kernel"
)

// profileVersion numbers the stored form. Every later release must read this one.
const profileVersion = 1

type storedProfile struct {
	Version int             `json:"version"`
	Machine fingerprint     `json:"machine"`
	Choices []kernel.Choice `json:"choices"`
}

// fingerprint is what a ranking of the backends depends on.
type fingerprint struct {
	CPU  string `json:"cpu"`
	Arch string `json:"arch"`
	NTT  string `json:"ntt"`
}

func thisMachine() fingerprint {
	f := fingerprint{CPU: processor(), Arch: runtime.GOARCH}
	if b, err := ntt.Open(); err == nil {
		f.NTT = b.Path()
	}
	return f
}

// MarshalProfile returns the stored form of a profile made on this machine.
func MarshalProfile(profile []kernel.Choice) ([]byte, error) {
	data, err := json.MarshalIndent(storedProfile{profileVersion, thisMachine(), profile}, "", "  ")
	return append(data, '\n'), err
}

// UnmarshalProfile reads what MarshalProfile wrote. It is an error if the profile
// is damaged, or was made on another kind of machine.
func UnmarshalProfile(data []byte) ([]kernel.Choice, error) {
	var stored storedProfile
	err := json.Unmarshal(data, &stored)
	if err == nil {
		err = kernel.Options{Profile: stored.Choices}.Validate()
	}
	switch here := thisMachine(); {
	case err != nil:
		return nil, fmt.Errorf("it is damaged: %w", err)
	case stored.Version != profileVersion:
		return nil, fmt.Errorf("it is in format %d, and this release reads format %d", stored.Version, profileVersion)
	case stored.Machine != here:
		return nil, fmt.Errorf("it was made on another machine (%q), not this one (%q)", stored.Machine, here)
	case len(stored.Choices) == 0:
		return nil, fmt.Errorf("it is damaged: it has %d choices", len(stored.Choices))
	}
	return stored.Choices, nil
}
