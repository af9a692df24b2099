/** Where the compiler finds its headers and libraries. Only its own copy of the files has this. */
export const SYSROOT = '/.sysroot';

export const SNIPPET = 'snippet.c';
