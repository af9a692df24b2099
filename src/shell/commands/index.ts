import type { Command, Topic } from '../running/command.ts';
import { bundledPrograms, node } from '../running/programs.ts';
import { strace } from '../running/strace.ts';
import { chmod } from './change/chmod.ts';
import { cp, mv } from './change/copy.ts';
import { ln, mkdir, touch } from './change/create.ts';
import { mount, umount } from './change/mount.ts';
import { rm, rmdir } from './change/remove.ts';
import { closedir, getdents, opendir, rewinddir } from './descriptors.ts';
import { echo } from './echo.ts';
import { clear, createHelp } from './help.ts';
import { cat, xxd } from './look/contents.ts';
import { head, tail } from './look/ends.ts';
import { ls } from './look/ls.ts';
import { cd, pwd } from './look/place.ts';
import { stat } from './look/stat.ts';
import { tree } from './look/tree.ts';
import { wc } from './look/wc.ts';
import { find } from './search/find.ts';
import { grep } from './search/grep.ts';

function groupsWith(added: readonly Topic[]): Record<string, readonly (Command | Topic)[]> {
  return {
    Look: [cd, pwd, ls, tree, cat, head, tail, wc, xxd, stat],
    Search: [grep, find],
    Change: [echo, mkdir, touch, rm, rmdir, mv, cp, ln, chmod, mount, umount],
    Calls: [strace, opendir, getdents, rewinddir, closedir],
    Run: [node, ...added, ...bundledPrograms],
    Shell: [help, clear],
  };
}

const help = createHelp(groupsWith);

/** The shell's own, and those that its host adds. */
export function topicsWith(added: readonly Topic[] = []): readonly (Command | Topic)[] {
  return Object.values(groupsWith(added)).flat();
}

export const topics = topicsWith();

export function findTopic(name: string): Topic | undefined {
  return topics.find((topic) => topic.name === name);
}

export function findCommand(name: string): Command | undefined {
  return topics.find((topic): topic is Command => topic.name === name && 'run' in topic);
}
