import { matchLines, type MatchRequest } from '../../../shell/commands/search/regex.ts';

onmessage = ({ data }: MessageEvent<MatchRequest>) => postMessage(matchLines(data));
