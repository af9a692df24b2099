import type { Footprint } from '../../../fs/index.ts';
import type { SurveyedPoint } from '../survey.ts';

/** All that an action read and changed. It can swap places with any call that keeps clear of that. */
export class Reach {
  readonly #reads = new Set<string>();
  readonly #writes = new Set<string>();
  #touchesAll = false;

  readonly add = ({ reads, writes, touchesAll }: Footprint): void => {
    for (const part of reads) this.#reads.add(part);
    for (const part of writes) this.#writes.add(part);
    this.#touchesAll ||= touchesAll;
  };

  /** Whether the call could change what the action does. */
  isAffectedBy({ footprints }: SurveyedPoint): boolean {
    const matters = (part: string): boolean => this.#reads.has(part) || this.#writes.has(part);
    return (
      this.#touchesAll ||
      footprints.some(({ writes, touchesAll }) => touchesAll || writes.some(matters))
    );
  }

  /** Whether the action just before the call has the outcome of the action just after it. */
  commutesWith(point: SurveyedPoint): boolean {
    const seesAction = ({ reads }: Footprint): boolean =>
      reads.some((part) => this.#writes.has(part));
    return !this.isAffectedBy(point) && !point.footprints.some(seesAction);
  }
}
