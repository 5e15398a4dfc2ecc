// What fast-check lacks: a limit on the size of a whole value, and a filter that gives up.
import { Arbitrary, Stream, Value, type Random } from "fast-check";

/** Roughly how many items and recursive parts one value may have, beyond those that its model demands. */
const ROOM = 120;
/** How many values in a row may be refused. */
const MAX_TRIES = 2000;
/** How deep refusals may nest. */
const MAX_NESTING = 100;

/** Stands for no value, among a filter's results. */
export const REFUSED = Symbol("refused");

interface Drawn {
  readonly from: Arbitrary<unknown>;
  readonly value: Value<unknown>;
}

type Draw = (from: Arbitrary<unknown>, unbiased?: boolean) => Drawn;

/** An arbitrary that decides what to draw from as it generates, and shrinks as that does. */
class DeferredChoice extends Arbitrary<unknown> {
  constructor(private readonly choose: (draw: Draw) => Drawn) {
    super();
  }

  generate(random: Random, bias: number | undefined): Value<unknown> {
    return wrap(this.choose((from, unbiased) => ({ from, value: from.generate(random, unbiased ? undefined : bias) })));
  }

  canShrinkWithoutContext(_value: unknown): _value is unknown {
    return false;
  }

  shrink(_value: unknown, context: unknown): Stream<Value<unknown>> {
    if (!context) return Stream.nil();
    // The cast: `wrap` made the context.
    const { from, value } = context as Drawn;
    return from.shrink(value.value_, value.context).map((smaller) => wrap({ from, value: smaller }));
  }
}

const wrap = (drawn: Drawn): Value<unknown> => new Value(drawn.value.value_, drawn);

/** The room that is left in the value being generated. Without room, each choice takes its smallest way out. */
export class Growth {
  #room = 0;
  #nesting = 0;

  /** A whole value. Each starts afresh, so that a seed always gives the same one. */
  whole(from: Arbitrary<unknown>): Arbitrary<unknown> {
    return new DeferredChoice((draw) => {
      this.#room = ROOM;
      try {
        return draw(from);
      } finally {
        this.#room = 0;
        this.#nesting = 0;
      }
    });
  }

  /** A part that takes up room. It must leave some for the parts after it, which also limits the depth. */
  part(from: () => Arbitrary<unknown>): Arbitrary<unknown> {
    return new DeferredChoice((draw) => {
      const reserve = Math.floor(this.#room / 4);
      this.#room = Math.max(0, this.#room - reserve - 1);
      const drawn = draw(from());
      this.#room += reserve;
      return drawn;
    });
  }

  /** `any` while there is room, and then `least`. */
  either(any: Arbitrary<unknown>, least: Arbitrary<unknown>): Arbitrary<unknown> {
    return new DeferredChoice((draw) => draw(this.#room > 0 ? any : least));
  }

  /** The results of `accept` other than `REFUSED`. If there seem to be none, it calls `giveUp`. */
  accepted(from: Arbitrary<unknown>, accept: (value: unknown) => unknown, giveUp: () => never): Arbitrary<unknown> {
    const results = from.map(accept);
    const passes = (result: unknown): boolean => result !== REFUSED;
    return new DeferredChoice((draw) => {
      const room = this.#room;
      const nesting = this.#nesting;
      for (let tries = 0; tries < MAX_TRIES && nesting < MAX_NESTING; tries++) {
        // Values that are small or near a bound may be just those that are refused.
        const stuck = tries > 10;
        this.#room = stuck ? Math.max(room, 8) : room;
        this.#nesting = stuck ? nesting + 1 : nesting;
        const { value } = draw(results, stuck);
        this.#nesting = nesting;
        if (!passes(value.value_)) continue;
        this.#room = Math.min(room, this.#room);
        return { from: results.filter(passes), value };
      }
      return giveUp();
    });
  }
}
