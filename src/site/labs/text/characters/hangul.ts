const leads = 'G,GG,N,D,DD,R,M,B,BB,S,SS,,J,JJ,C,K,T,P,H'.split(',');
const vowels = 'A,AE,YA,YAE,EO,E,YEO,YE,O,WA,WAE,OE,YO,U,WEO,WE,WI,YU,EU,YI,I'.split(',');
const tails = ',G,GG,GS,N,NJ,NH,D,L,LG,LM,LB,LS,LT,LP,LH,M,B,BS,S,SS,NG,J,C,K,T,P,H'.split(',');

/** A Hangul syllable's name follows from its three parts. */
export function hangulName(codePoint: number): string | undefined {
  const index = codePoint - 0xac00;
  const lead = leads[Math.floor(index / (vowels.length * tails.length))];
  if (lead === undefined) return undefined;
  const vowel = vowels[Math.floor(index / tails.length) % vowels.length];
  return `HANGUL SYLLABLE ${lead}${vowel}${tails[index % tails.length]}`;
}
