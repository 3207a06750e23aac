// Package pdfium gets the characters of a PDF's pages, with their places and fonts, from
// PDFium. That runs as WebAssembly, with no file system and within limits on time and memory.
package pdfium

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/klippa-app/go-pdfium/webassembly/imports"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// engine is the compiled module. Each document gets an instance of it, with a memory of its own.
type engine struct {
	pool gopdfium.Pool
	// starting is held while an instance starts, so that newest is that instance's memory.
	starting sync.Mutex
	newest   *memory
}

var sharedEngine = sync.OnceValues(func() (*engine, error) {
	folder, err := os.UserCacheDir()
	if err != nil {
		return compile("")
	}
	return compileWithCache(filepath.Join(folder, "beadline", "pdfium"), compile)
})

// compileWithCache keeps the machine code in a folder, which saves seconds at each later start.
// A damaged cache is made anew, and one that cannot be written is done without.
func compileWithCache(folder string, compile func(folder string) (*engine, error)) (*engine, error) {
	if e, err := compile(folder); err == nil {
		return e, nil
	}
	if os.RemoveAll(folder) == nil && isWritable(folder) {
		if e, err := compile(folder); err == nil {
			return e, nil
		}
	}
	return compile("")
}

func isWritable(folder string) bool {
	if os.MkdirAll(folder, 0o700) != nil {
		return false
	}
	probe, err := os.MkdirTemp(folder, "probe")
	return err == nil && os.Remove(probe) == nil
}

// compile uses no cache if the folder is "".
func compile(cacheFolder string) (*engine, error) {
	config := wazero.NewRuntimeConfig().WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithCloseOnContextDone(true).WithDebugInfoEnabled(false)
	if cacheFolder != "" {
		cache, err := wazero.NewCompilationCacheWithDir(cacheFolder)
		if err != nil {
			return nil, err
		}
		config = config.WithCompilationCache(cache)
	}
	e := &engine{}
	ctx := experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0))
	ctx = experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(func(_, _ uint64) experimental.LinearMemory {
		e.newest = newMemory()
		return e.newest
	}))
	var err error
	// Left nil, FSConfig would mount the whole disk.
	e.pool, err = webassembly.Init(webassembly.Config{
		Context: ctx, MaxTotal: -1, RuntimeConfig: config, FSConfig: wazero.NewFSConfig(), Stdout: io.Discard, Stderr: io.Discard,
	})
	return e, err
}

// function is one of PDFium's C functions.
type function interface {
	CallWithStack(ctx context.Context, stack []uint64) error
}

// instance calls PDFium's C functions directly. go-pdfium's wrappers allocate and free inside
// the module at each call, which would treble the calls for each character.
type instance struct {
	handle    gopdfium.Pdfium
	memory    *memory
	lookUp    func(name string) function
	functions map[string]function
	stack     [8]uint64
	calls     int
	// ctx ends when the time for the current step is up. err is the first failure; after it, calls do nothing.
	ctx context.Context //nolint:containedctx // it spares each of many calls a parameter
	err error
}

func (e *engine) start(budget *atomic.Int64) (*instance, error) {
	e.starting.Lock()
	defer e.starting.Unlock()
	handle, err := e.pool.GetInstance(time.Minute)
	if err != nil {
		return nil, err
	}
	in := &instance{handle: handle, memory: e.newest, functions: make(map[string]function)}
	in.memory.budget, e.newest = budget, nil
	field := reflect.ValueOf(handle.GetImplementation()).Elem().FieldByName("Module")
	module, found := asTypeOf(imports.NewModule(nil), field)
	if !found {
		return nil, errors.New("this version of go-pdfium hides its module")
	}
	in.lookUp = func(name string) function { return module.ExportedFunction(name) }
	return in, nil
}

// asTypeOf asserts a type that is internal to another module, and so cannot be named.
func asTypeOf[T any](_ T, value reflect.Value) (result T, found bool) {
	if value.IsValid() {
		result, found = reflect.TypeAssert[T](value)
	}
	return result, found
}

// close drops the instance with all that is open in it.
func (in *instance) close() {
	_ = in.handle.Kill()
	in.memory.release()
}

const callsBetweenYields = 64

// call64 returns a function's result as it lies on the stack.
func (in *instance) call64(name string, arguments ...uint32) uint64 {
	if in.err != nil {
		return 0
	}
	f := in.functions[name]
	if f == nil {
		f = in.lookUp(name)
		in.functions[name] = f
	}
	for k, argument := range arguments {
		in.stack[k] = uint64(argument)
	}
	// wazero starts a goroutine to watch each call. Letting them end saves a stack for each.
	if in.calls++; in.calls%callsBetweenYields == 0 {
		runtime.Gosched()
	}
	err := f.CallWithStack(in.ctx, in.stack[:])
	switch {
	case in.memory.isRefused:
		in.err = ErrMemory
	case err != nil && in.ctx.Err() != nil:
		in.err = ErrTime
	case err != nil:
		in.err = ErrDamaged
	default:
		return in.stack[0]
	}
	return 0
}

// call returns an int, a bool or a pointer.
func (in *instance) call(name string, arguments ...uint32) uint32 {
	return api.DecodeU32(in.call64(name, arguments...))
}

// count returns an int of which a negative value means failure.
func (in *instance) count(name string, arguments ...uint32) int {
	return int(api.DecodeI32(in.call64(name, arguments...)))
}

// within runs a step that may take the given time.
func (in *instance) within(ctx context.Context, limit time.Duration, step func()) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	in.ctx = ctx
	step()
	return in.err
}
