/** A mistake in a model, as opposed to bad input. It is thrown, even when a lazy model shows it only during a parse. */
export class ModelError extends TypeError {}

export function mistake(message: string): never {
  throw new ModelError(message);
}
