/** The package's main entry would bring its tables of all CSS, which it reads from the disk. */
declare module 'css-tree/parser' {
  import { parse } from 'css-tree';
  export default parse;
}
