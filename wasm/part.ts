/** Something that comes with the page or the npm package. `text` is its licence in full. */
export interface Part {
  name: string;
  licence: string;
  text: string;
}
