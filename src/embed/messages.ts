/** What a `<std-lab>` hands to its lab beyond the link: a link is too short for a program. */
export interface Attachment {
  /** `file` is one file. The others are named after the attribute that gives them. */
  readonly role: 'file' | 'files' | 'program' | 'src';
  /** A file's path in the lab, or else the URL. */
  readonly name: string;
  readonly data: Blob;
}

/** From the lab's frame to the element. */
export type LabMessage =
  | { type: 'stdlab:height'; height: number }
  | { type: 'stdlab:edited'; isEdited: boolean }
  | { type: 'stdlab:need-attachments' };

/** From the element to the lab's frame. */
export type HostMessage =
  | { type: 'stdlab:theme'; theme: string }
  | { type: 'stdlab:attachments'; attachments: Attachment[] };
