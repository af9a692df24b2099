import { patternOf } from '../missing.ts';
import { missing } from './missing.ts';
import { BUILT_IN_FOLDER, LIBRARY } from './paths.ts';
import { posix } from './posix.ts';

const advice = JSON.stringify(missing.map(([names, text]) => [patternOf(names), text]));

/**
 * Starts a script as `python` itself would, but in a working directory, which WASI cannot pass on,
 * and from text that need not be in a file. Its arguments are the directory, the kind of script, its
 * name, its text, and then the script's own. It keeps out of tracebacks and leaves no name behind.
 */
export const launcher = `${posix}
directory, kind, name, source = sys.argv[1:5]
sys.argv[:5] = [name]

def from_library(*names):
    path, sys.path = sys.path, [entry for entry in sys.path if entry.startswith(sys.prefix)]
    try:
        return [__import__(one) for one in names]
    finally:
        sys.path = path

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

def launch():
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
            return runpy._run_module_as_main(name)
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
        exec(compile(text, file, "exec"), main)
    except SystemExit:
        raise
    except BaseException as error:
        failure = error.with_traceback(error.__traceback__.tb_next)
    else:
        return
    explain(failure)
    sys.excepthook(type(failure), failure, failure.__traceback__)
    sys.exit(1)

launch()
`;
