import type { About, Problem } from '../types.ts';
import { SNIPPET, SYSROOT } from './paths.ts';

const diagnostic = /^(.+?):(\d+):(\d+): (?:fatal |runtime )?(error|warning): (.*)$/gm;

export default {
  engine: 'clang 22 with wasi-libc',
  source: { name: '@yowasp/clang', version: '22.0.0-git20542-10' },
  revision: 1,
  megabytes: 23,
  differences: [
    'Errors have WASI’s numbers: ENOENT is 44, where Linux has 2.',
    'When its directory has been deleted, readdir sets errno to ENOENT. With glibc and musl it just ends.',
    'A pointer, a long and a size_t have 32 bits. A null pointer can be read and written without a crash.',
    'There are no processes, threads, sockets or owners of files, and no dup, tmpfile or setjmp. A lock covers a whole file.',
    'A symbolic link cannot be made to an absolute path.',
  ],
  problemsIn(stderr) {
    const problems = [...stderr.matchAll(diagnostic)]
      .filter(([, file]) => !file.startsWith(SYSROOT))
      .map(([, file, line, column, severity, message]): Problem => ({
        ...(file !== SNIPPET && { file: file.replace(/^(\.\/|\/)*/, '/') }),
        line: Number(line),
        column: Number(column),
        countsBytes: true,
        message,
        isWarning: severity === 'warning',
      }));
    return problems.sort((a, b) => Number(a.isWarning) - Number(b.isWarning));
  },
} satisfies About;
