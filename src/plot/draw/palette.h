/* Colours. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
#ifndef DMMS_PLOT_DRAW_PALETTE_H
#define DMMS_PLOT_DRAW_PALETTE_H

#define PAPER "#ffffff"
#define INK "#1f2933"
#define MUTED "#56616d"
#define RULE "#9aa5b1"
#define GRID "#e4e7eb"
#define WASH "#f3f5f7"

#define BLUE "#0072b2"
#define ORANGE "#e69f00"
#define GREEN "#009e73"
#define PINK "#cc79a7"
#define SKY "#56b4e9"
#define VERMILION "#d55e00"
#define YELLOW "#f0e442"

/* For text, which needs more contrast than a shape. */
#define DARK_VERMILION "#a84a00"
#define PALE_SKY "#b3dcf5"
#define NAVY "#08306b"

#endif
