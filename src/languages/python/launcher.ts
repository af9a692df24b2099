import { BUILT_IN_FOLDER, LIBRARY } from './paths.ts';

/**
 * Starts a script as `python` itself would, but in a working directory, which WASI cannot pass on,
 * and from text that need not be in a file. Its arguments are the directory, the kind of script, its
 * name, its text, and then the script's own. It keeps out of tracebacks and leaves no name behind.
 */
export const launcher = `
def launch():
    import os, sys
    main = globals()
    del main["launch"]
    directory, kind, name, source = sys.argv[1:5]
    sys.argv[:5] = [name]
    os.chdir(directory)

    class Loader:
        def get_source(self, _module):
            return source

    def report(kind, error, trace):
        # The built-in hook shows only lines that are in files.
        path, sys.path = sys.path, [entry for entry in sys.path if entry.startswith(sys.prefix)]
        import linecache, traceback
        sys.path = path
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
    sys.excepthook(type(failure), failure, failure.__traceback__)
    sys.exit(1)

launch()
`;
