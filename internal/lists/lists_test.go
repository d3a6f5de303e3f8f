package lists

import (
	"slices"
	"testing"
)

func TestInParallelVisitsEachIndexOnce(t *testing.T) {
	const workers = 4
	for _, n := range []int{0, 1, 3, 1000} {
		var visited [workers][]int
		InParallel(n, workers, func(worker, i int) { visited[worker] = append(visited[worker], i) })
		all := slices.Concat(visited[:]...)
		slices.Sort(all)
		if len(all) != n || len(slices.Compact(all)) != n || n > 0 && all[n-1] != n-1 {
			t.Errorf("%d indexes: visited %v", n, all)
		}
	}
}
