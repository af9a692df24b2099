import { errorMessage } from './error-message.ts';

export interface Notice {
  tone: 'info' | 'success' | 'warning' | 'danger';
  text: string;
  action?: { label: string; run(): void };
}

const goodNewsMilliseconds = 8000;

class Notices {
  shown = $state.raw<Notice[]>([]);

  /** Shows a message in the corner. Only a success goes away by itself. */
  show(notice: Notice): void {
    this.shown = [...this.shown.filter(({ text }) => text !== notice.text), notice];
    if (notice.tone === 'success') setTimeout(() => this.dismiss(notice), goodNewsMilliseconds);
  }

  /** Says what became of the visitor's request, and then why. */
  fail(outcome: string, error: unknown): void {
    this.show({ tone: 'danger', text: `${outcome} ${errorMessage(error)}`.trim() });
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();
