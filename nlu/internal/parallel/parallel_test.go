package parallel

import "testing"

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("the panic was lost")
		}
	}()
	Do(3, func(int) { panic("in a worker") })
}
