sub1:	ld hl,1001
	include "k.asm"
	inner 1003

	ld hl,1005
