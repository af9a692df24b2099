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

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();
