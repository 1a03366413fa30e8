package main

import (
	"os"
	"runtime/debug"
	"syscall"
)

// preferHugePages asks the kernel for huge pages under the heap that these files
// will need. Interning and saturation jump all over their tables, and with small
// pages a quarter of a large run goes to faults and misses in address translation.
//
// Go has no setting for this. The advice is given for an untouched slice instead,
// and stays with its addresses when the runtime hands them out again.
func preferHugePages(files []string) {
	const heapPerByte, least, most = 6, 24 << 20, 2 << 30
	var size int64
	for _, name := range files {
		if info, err := os.Stat(name); err == nil {
			size += heapPerByte * info.Size()
		}
	}
	if size >= least {
		_ = syscall.Madvise(make([]byte, min(size, most-1)), syscall.MADV_HUGEPAGE) // it is only advice
		debug.FreeOSMemory()
	}
}
