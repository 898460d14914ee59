/** Passes on only the shares that have risen by a hundredth. */
export function inSteps(progress?: (share: number) => void): (share: number) => void {
  let reported = 0;
  return (share) => {
    if (share >= reported + 0.01) progress?.((reported = share));
  };
}
