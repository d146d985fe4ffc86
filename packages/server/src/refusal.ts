/** A request that gets an error, with a message for whoever sent it. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 405 | 413 | 414 | 503,
    message: string,
  ) {
    super(message);
  }
}
