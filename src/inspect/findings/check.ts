/** A range of a text's bytes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a string that a check picked out. */
export interface Match {
  readonly index: number;
  readonly text: string;
  /** Says what it is. It may hold the visitor's characters. */
  readonly label: string;
  /** What a repair puts in its place. */
  readonly repaired: string;
}

export interface Description {
  readonly id: string;
  readonly title: string;
  readonly tone: 'danger' | 'warning' | 'info';
  readonly advice: string;
}

/** One kind of oddity that shows in the decoded text. */
export interface Check extends Description {
  find(text: string): Iterable<Match>;
  /** The name of the button that repairs every match, if they can be repaired. */
  readonly repair?: string;
}

export interface Place extends Span {
  readonly label: string;
}

export interface Finding extends Description {
  count: number;
  /** The first few. */
  readonly places: Place[];
  /** The check whose matches these are. */
  readonly check?: Check;
}

const MAX_PLACES = 100;

/** Counts a place, but works it out only if it is among those listed. */
export function addPlace(finding: Finding, place: () => Place): void {
  if (finding.count++ < MAX_PLACES) finding.places.push(place());
}

/** The matches of a global pattern that `label` has something to say about. */
export function* matching(
  text: string,
  pattern: RegExp,
  label: (found: string, index: number) => string | undefined,
  repaired = '',
): Generator<Match> {
  for (const { 0: found, index } of text.matchAll(pattern)) {
    const said = label(found, index);
    if (said !== undefined) yield { index, text: found, label: said, repaired };
  }
}
