/** The room that the toolbar takes. The camera allows for it before the toolbar's code has come, and without a browser. */
import { showsAny, toolsShown, type Tool, type ToolSettings } from './tools.js';

/** With all its tools, the toolbar has two rows in an element narrower than this. */
export const ONE_ROW_FROM_PX = 620;

/** Narrower than this, the element is a thumbnail, with only the plane's tools and full screen. */
export const ALL_TOOLS_FROM_PX = 260;

/** What the parts list takes of the right side, with its margins, where the toolbar has one row. */
export const SIDE_PANEL_PX = 302;

const PLANE_TOOLS_PX = 348;
const BUTTON_PX = 32;
const EXPLODE_PX = 292;
const STOREYS_PX = 240;

/** How many buttons and lists each group puts after the plane's tools. */
const BUTTONS: Partial<Record<Tool, number>> = {
  cut: 2,
  display: 1,
  measure: 1,
  view: 2,
  parts: 1,
  save: 1,
  fullscreen: 1,
};

export const buttonCount = (settings: ToolSettings): number =>
  toolsShown(settings).reduce((count, tool) => count + (BUTTONS[tool] ?? 0), 0);

export const hasToolbar = (settings: ToolSettings): boolean =>
  showsAny(settings, 'plane', 'explode') || buttonCount(settings) > 0;

/** The width from which the toolbar has one row. */
export function oneRowFrom(settings: ToolSettings): number {
  const buttons = showsAny(settings, 'plane') ? buttonCount(settings) : 0;
  return buttons && Math.min(PLANE_TOOLS_PX + buttons * BUTTON_PX, ONE_ROW_FROM_PX);
}

/** In a narrower element the slider of `explode` stands above the toolbar, and so never adds a row. */
export function sliderInRowFrom(settings: ToolSettings, hasStoreys: boolean): number {
  const others = +showsAny(settings, 'plane') * PLANE_TOOLS_PX + buttonCount(settings) * BUTTON_PX;
  return others && others + EXPLODE_PX + +hasStoreys * STOREYS_PX;
}

/** With its margin. It is 0 where there is no toolbar. */
export function toolbarHeight(width: number, settings: ToolSettings): number {
  if (width < ALL_TOOLS_FROM_PX) return showsAny(settings, 'plane', 'fullscreen') ? 44 : 0;
  if (!hasToolbar(settings)) return 0;
  return width < oneRowFrom(settings) ? 80 : width < ONE_ROW_FROM_PX ? 46 : 52;
}

/** The share of the picture's height that the camera leaves to the toolbar. */
export const toolbarShare = (width: number, height: number, settings: ToolSettings): number =>
  height ? Math.min(toolbarHeight(width, settings) / height, 0.4) : 0;
