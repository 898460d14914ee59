/** The toolbar has two rows in an element narrower than this. */
export const ONE_ROW_FROM_PX = 620;

/** Narrower than this, the element is a thumbnail, with only the plane's tools and full screen. */
export const ALL_TOOLS_FROM_PX = 260;

/** With its margin. */
export const toolbarHeight = (width: number): number =>
  width < ALL_TOOLS_FROM_PX ? 44 : width < ONE_ROW_FROM_PX ? 80 : 52;

/** What the parts list takes of the right side, with its margins, where the toolbar has one row. */
export const SIDE_PANEL_PX = 302;
