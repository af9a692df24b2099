/** The work that the page has open, for the parts that don't know their lab. `mountLab` fills it in. */
export const openWork = {
  /** Stores it, and resolves to whether it could. */
  save: async (): Promise<boolean> => true,
  /** Call this just before replacing a part of it. It stays as a draft, and `text` offers Undo. */
  keepForUndo(text: string): void {
    void text;
  },
  /** Each of these reports at once a change that is being held back. */
  heldBack: new Set<() => void>(),
};
