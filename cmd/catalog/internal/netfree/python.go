package netfree

// pythonEnv makes a driver write UTF-8, and keeps its libraries to one core, since runs go
// side by side.
var pythonEnv = []string{"PYTHONIOENCODING=utf-8", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}
