// Follows a plain shader whose `main` has been renamed, and darkens what it paints.
void main() {
  float share = pow(lightShare(), 1.0 / 2.2);
  paint();
#ifdef BLANK
  result.a = 0.7 * (1.0 - share);
#else
  result.rgb *= share;
#endif
}
