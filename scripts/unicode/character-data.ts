import type { PropertyData, PropertyRuns } from '../../src/site/labs/text/characters/format.ts';
import { hangulName } from '../../src/site/labs/text/characters/hangul.ts';
import { codePointCount, load, rangesOf } from './data.ts';

// prettier-ignore
const categoryCodes: Record<string, string> = {
  Uppercase_Letter: 'Lu', Lowercase_Letter: 'Ll', Titlecase_Letter: 'Lt', Modifier_Letter: 'Lm',
  Other_Letter: 'Lo', Nonspacing_Mark: 'Mn', Spacing_Mark: 'Mc', Enclosing_Mark: 'Me',
  Decimal_Number: 'Nd', Letter_Number: 'Nl', Other_Number: 'No', Connector_Punctuation: 'Pc',
  Dash_Punctuation: 'Pd', Open_Punctuation: 'Ps', Close_Punctuation: 'Pe',
  Initial_Punctuation: 'Pi', Final_Punctuation: 'Pf', Other_Punctuation: 'Po', Math_Symbol: 'Sm',
  Currency_Symbol: 'Sc', Modifier_Symbol: 'Sk', Other_Symbol: 'So', Space_Separator: 'Zs',
  Line_Separator: 'Zl', Paragraph_Separator: 'Zp', Control: 'Cc', Format: 'Cf', Surrogate: 'Cs',
  Private_Use: 'Co', Unassigned: 'Cn',
};

/** The properties, and for each code point its name if that has to be listed. */
export async function characterData(): Promise<{ properties: PropertyData; names: string[] }> {
  const names = new Array<string>(codePointCount).fill('');
  const prefixes = new Array<string>(codePointCount).fill('');
  for (const [codePoint, name] of await load<Map<number, string>>('Names/')) {
    const digits = codePoint.toString(16).toUpperCase();
    if (name.endsWith(`-${digits}`)) prefixes[codePoint] = name.slice(0, -digits.length);
    else if (name !== hangulName(codePoint)) names[codePoint] = name;
  }
  // Controls have no name, only aliases.
  for (const kind of ['Control', 'Figment']) {
    const aliases = await load<Record<number, string[]>>(`Names/${kind}/`);
    for (const [codePoint, [alias]] of Object.entries(aliases)) names[Number(codePoint)] = alias;
  }

  const values = await load<Record<string, string[]>>('');
  const spaced = (value: string): string => value.replaceAll('_', ' ');
  const properties = {
    category: await runsOf('General_Category', Object.keys(categoryCodes), (value) => {
      return `${spaced(value)} (${categoryCodes[value]})`;
    }),
    script: await runsOf('Script', values.Script, spaced),
    block: await runsOf('Block', values.Block, (value) => blockName(spaced(value))),
    namePrefix: toRuns(prefixes),
  };
  return { properties, names };
}

/** The data package drops the hyphens and the lower case from the names of blocks. */
function blockName(spaced: string): string {
  return spaced
    .replace(/ (And|For|Of)(?= )/g, (word) => word.toLowerCase())
    .replace(/(?<=Latin) (?=1)|(?<=Extended|Forms|Area) (?=[A-Z]$)/, '-');
}

async function runsOf(
  property: string,
  values: readonly string[],
  label: (value: string) => string,
): Promise<PropertyRuns> {
  const table = new Array<string>(codePointCount).fill('');
  for (const value of values) {
    for (const { begin, end } of await rangesOf(`${property}/${value}`))
      table.fill(label(value), begin, end);
  }
  return toRuns(table);
}

function toRuns(table: readonly string[]): PropertyRuns {
  const values = [...new Set(table)];
  const runs: number[] = [];
  for (let start = 0, end = 1; end <= table.length; end++) {
    if (table[end] === table[start]) continue;
    runs.push(values.indexOf(table[start]), end - start);
    start = end;
  }
  return { values, runs };
}
