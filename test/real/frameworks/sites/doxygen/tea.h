/** \file
 * Brewing from C. */

/** Heats the water and steeps the leaf. */
int brew(int celsius, int seconds);

/** Plays an operetta until the tea is ready. */
void zarzuela(void);
