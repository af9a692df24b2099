/** A parser's complaint, in plainer words where the cause is syntax that the sandbox lacks. */
export function explainSyntaxError(message: string): string {
  return message === "Unexpected character '@'" ? 'Decorators cannot run here.' : message;
}
