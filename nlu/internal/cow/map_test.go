package cow

import (
	"maps"
	"testing"

	"pgregory.net/rapid"
)

func TestEveryVersionKeepsItsOwnContents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		versions, wants := []*Map[int]{{}}, []map[string]int{{}}
		for step := range 60 {
			m, want, key := versions[len(versions)-1], wants[len(wants)-1], rapid.StringMatching(`[a-e]{1,2}`).Draw(t, "key")
			switch rapid.IntRange(0, 5).Draw(t, "action") {
			case 0:
				clone := m.Clone()
				versions, wants = append(versions, &clone), append(wants, maps.Clone(want))
			case 1:
				m.Delete(key)
				delete(want, key)
			default:
				m.Set(key, step)
				want[key] = step
			}
		}
		for i, m := range versions {
			got, _ := m.Get("a")
			if !maps.Equal(maps.Collect(m.All()), wants[i]) || got != wants[i]["a"] {
				t.Fatalf("version %d holds %v, want %v", i, maps.Collect(m.All()), wants[i])
			}
		}
	})
}
