import { Extension } from '../../wasi/engine.ts';
import { patternOf } from '../missing.ts';
import { missing } from './missing.ts';
import { BUILT_IN_FOLDER, LIBRARY } from './paths.ts';
import { posix } from './posix.ts';

const advice = JSON.stringify(missing.map(([names, text]) => [patternOf(names), text]));

/**
 * Starts a script as `python` itself would, but in a working directory, which WASI cannot pass on,
 * and from text that need not be in a file. Its arguments are the directory, the kind of script, its
 * name, its text, the modules to import early, those that it brings as text, and then the script's own.
 * It keeps out of tracebacks. Until `launch` it touches no file, so a search does that part only once.
 */
export const launcher = `${posix}
directory, kind, name, source, imports, own_modules = sys.argv[1:7]
sys.argv[:7] = [name]

def from_library(*names):
    path, sys.path = sys.path, [entry for entry in sys.path if entry.startswith(sys.prefix)]
    try:
        return [__import__(one) for one in names]
    finally:
        sys.path = path

def do_early(work, *arguments):
    """What fails or warns gives None, and is left for the script to meet in its own time."""
    strict = ("error", None, Warning, None, 0)
    _warnings.filters.insert(0, strict)
    try:
        return work(*arguments)
    except Exception:
        pass
    finally:
        _warnings.filters.remove(strict)
        _warnings._filters_mutated()

def forget_if_shadowed(modules):
    """The visitor's modules come before the library's of the same names."""
    names = own_modules.split()
    for folder in sys.path[bool(names):] if modules else []:
        try:
            names += [] if folder.startswith(sys.prefix) else os.listdir(folder)
        except OSError:
            pass
    if any(name.partition(".")[0] in modules for name in names):
        for name in modules:
            del sys.modules[name]

def explain(error):
    """Says what to do instead, if the error comes of something that WASI lacks."""
    if isinstance(error, ModuleNotFoundError):
        lacking = error.name
    elif isinstance(error, AttributeError) and (error.obj is os or error.obj is fcntl):
        lacking = f"{error.obj.__name__}.{error.name}"
        # A constant is only on the way to that function.
        lacking = "fcntl.fcntl" if lacking.startswith("fcntl.F") else lacking
    elif isinstance(error, OSError) and error.errno == 58 or "start new thread" in str(error.args[:1]):
        modules = [frame.f_globals.get("__name__", "") for frame, _ in from_library("traceback")[0].walk_tb(error.__traceback__)]
        tops = (module.partition(".")[0] for module in modules)
        lacking = next((top for top in tops if top in ("asyncio", "socket", "subprocess", "threading")), "")
    else:
        return
    for pattern, text in ${advice}:
        if from_library("re")[0].match(pattern, lacking or ""):
            error.args = (f"{lacking} is not available under WASI. {text}",)
            error.msg, error.name = error.args[0], None
            if isinstance(error, OSError):
                error.strerror = error.msg
            return

def run():
    """Gives what the script exits with."""
    # A module of its own, so that the script's names and ours never meet.
    main = vars(module := type(os)("__main__"))
    main.update(__builtins__=__builtins__, __loader__=__loader__, __annotations__={})
    sys.modules["__main__"] = module
    os.chdir(directory)

    class Loader:
        def get_source(self, _module):
            return source

    def report(kind, error, trace):
        # The built-in hook shows only lines that are in files.
        linecache, traceback = from_library("linecache", "traceback")
        linecache.cache[name] = (len(source), None, source.splitlines(True), name)
        # The library has no source, and a search for it would show among the script's calls.
        read = linecache.updatecache
        linecache.updatecache = lambda file, _: [] if "${BUILT_IN_FOLDER}" in file else read(file)
        text = "".join(traceback.format_exception(error))
        sys.stderr.write(text.replace("${BUILT_IN_FOLDER}", "${LIBRARY}"))

    try:
        if kind == "module":
            import runpy
            sys.path[0] = directory
            runpy._run_module_as_main(name)
            return
        file, text = f"<{kind}>", source
        if kind == "file":
            file = os.path.join(directory, name)
            try:
                with open(name, "rb") as script:
                    text = script.read()
            except OSError as error:
                print(f"python: can't open file {file!r}: {error.strerror}", file=sys.stderr)
                sys.exit(2)
        if kind == "snippet":
            file, main["__loader__"], sys.excepthook = name, Loader(), report
        if kind == "stdin":
            text = sys.stdin.buffer.read()
        if kind in ("file", "snippet"):
            main["__file__"], sys.path[0] = file, os.path.dirname(file)
        forget_if_shadowed(library - built_in)
        exec(compiled or compile(text, file, "exec"), main)
        return
    except SystemExit as error:
        return error.code
    except BaseException as error:
        failure = error.with_traceback(error.__traceback__.tb_next)
    explain(failure)
    sys.excepthook(type(failure), failure, failure.__traceback__)
    return 1

def launch():
    """Ends as Python does, but takes the library apart only if a finalizer depends on that."""
    code = run()
    if not isinstance(code, int | None):
        code = print(code, file=sys.stderr) or 1
    try:
        if "threading" in sys.modules:
            sys.modules["threading"]._shutdown()
        atexit._run_exitfuncs()
        flush()
        # This puts a file before its buffer, and so they are closed in that order.
        gc.collect()
        sys.meta_path = sys.excepthook = None
        for module in sys.modules.keys() - library | {"__main__"}:
            del sys.modules[module]
        gc.collect()
        if not any(hasattr(kind, "__del__") for kind in set(map(type, gc.get_objects()))):
            flush()
            os._exit(code or 0)
    except Exception:
        pass
    gc.unfreeze()
    sys.exit(code)

def flush():
    for stream in sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__:
        stream.flush()

def offer_snapshot(*arguments):
    try:
        return not ask(${Extension.resumeWith}, 2, *arguments)
    except OSError:
        return False

import _warnings, atexit, gc
built_in = set(sys.modules)
# Many runs of a search end in a traceback.
for module in (imports + " ast linecache traceback" * offer_snapshot()).split():
    do_early(from_library, module)
library = set(sys.modules)
compiled = kind == "snippet" and do_early(compile, source, name, "exec")
# From here on the collector sees only what the script makes.
gc.freeze()
# Room for a short script, so that the memory need not grow.
bytes(2 ** 19 + len(source) * 50)
if offer_snapshot(id(launch), 0, id(())):
    # Unlike most calls to the host, this one keeps the interpreter's lock.
    time.monotonic()
launch()
`;
