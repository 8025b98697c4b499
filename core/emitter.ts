/** One kind of event and its subscribers. */
export class Emitter<Payload = void> {
  private readonly subscribers = new Set<(payload: Payload) => void>();

  /** Returns a function that ends the subscription. */
  subscribe(subscriber: (payload: Payload) => void): () => void {
    this.subscribers.add(subscriber);
    return () => void this.subscribers.delete(subscriber);
  }

  emit(payload: Payload): void {
    for (const subscriber of [...this.subscribers]) subscriber(payload);
  }
}
