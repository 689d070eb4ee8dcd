package ntt

// EveryPath returns a backend for each path that this processor has.
func EveryPath() []*Backend {
	var all []*Backend
	for _, path := range append(vectorPaths(), &portable) {
		all = append(all, newBackend(path))
	}
	return all
}

func (b *Backend) Crossover() int { return b.crossover }
