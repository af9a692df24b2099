/** A command that gives a verdict on a user's files. Each is a file in `checkers/`, named for it. */
export interface Checker {
  readonly synopsis: string;
  readonly purpose: string;
  /** Resolves with 0 for nothing found and 1 for findings. If it throws, the exit code is 2. */
  run(args: string[]): Promise<number>;
}

const modules = import.meta.glob<Checker>(['./checkers/*.ts', '!**/*.test.ts'], {
  eager: true,
  import: 'default',
});

export const checkers: ReadonlyMap<string, Checker> = new Map(
  Object.entries(modules).map(([path, checker]) => [path.replace(/^.*\/|\.ts$/g, ''), checker]),
);
