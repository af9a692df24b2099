/** A failure that the user can mend. Its message is printed with no stack. */
export class UsageError extends Error {}
