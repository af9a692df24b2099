<script lang="ts">
  import { untrack } from 'svelte';
  import type { Race } from '../race.svelte.ts';
  import ActionMenu from './ActionMenu.svelte';
  import { offersAt, powerOffer, type Target } from './offers.ts';
  import { momentAfter, momentAtEnd } from './placing.ts';

  interface Props {
    race: Race;
    target?: Target;
    anchor: HTMLElement;
    onclose(): void;
  }

  const { race, target, anchor, onclose }: Props = $props();
  // Taken once, so that the menu holds still while the run plays on.
  const { moment, end, offers } = untrack(() => {
    const { recording } = race.run!;
    const moment = momentAfter(recording, race.step);
    if (!moment) return { moment, offers: [] };
    const { directory } = race.subject;
    const end = momentAtEnd(recording, race.step);
    const offers = offersAt(recording.nodes, moment.frame - 1, directory, target).map((offer) =>
      end && offer === powerOffer
        ? { ...offer, title: 'Cut the power after the last call' }
        : offer,
    );
    return { moment, end, offers };
  });
</script>

<ActionMenu
  title={moment
    ? `After step ${moment.frame - 1}, just before ${moment.nextCall}()`
    : 'This run makes no file system call to come before.'}
  {offers}
  {anchor}
  {onclose}
  onpick={(action) => race.interfere(action, ('powerCut' in action && end) || moment!)}
/>
