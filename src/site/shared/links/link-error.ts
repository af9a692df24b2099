/** A link that cannot be opened or made. Its message is for the visitor. */
export class LinkError extends Error {
  override name = 'LinkError';
}
