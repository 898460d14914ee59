/** The steps of a figure, as an app adds to them, changes them and removes them. */
interface Step {
  id: string;
  heading: string;
  plane: string;
  caption: string;
  label?: string;
}

const whole: Step = { id: 'whole', heading: 'Whole', plane: 'none', caption: 'Not cut.' };
const across: Step = { id: 'across', heading: 'Across', plane: 'z 5', caption: 'Cut once.' };
const changed: Step = {
  ...across,
  heading: 'Corner',
  plane: 'z 5; x 5',
  caption: 'Cut twice.',
  label: 'Middle',
};

export const EDITIONS: Step[][] = [[across], [whole, across], [changed, whole], [changed], []];
