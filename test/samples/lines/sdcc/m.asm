;--------------------------------------------------------
; File Created by SDCC : free open source ANSI-C Compiler
; Version 4.2.0 #13081 (Linux)
;--------------------------------------------------------
	.module m
	.optsdcc -mz80
	
;--------------------------------------------------------
; Public variables in this module
;--------------------------------------------------------
	.globl _main
	.globl _text
;--------------------------------------------------------
; special function registers
;--------------------------------------------------------
;--------------------------------------------------------
; ram data
;--------------------------------------------------------
	.area _DATA
Fm$count$0_0$0==.
_count:
	.ds 2
;--------------------------------------------------------
; ram data
;--------------------------------------------------------
	.area _INITIALIZED
;--------------------------------------------------------
; absolute external ram data
;--------------------------------------------------------
	.area _DABS (ABS)
;--------------------------------------------------------
; global & static initialisations
;--------------------------------------------------------
	.area _HOME
	.area _GSINIT
	.area _GSFINAL
	.area _GSINIT
;--------------------------------------------------------
; Home
;--------------------------------------------------------
	.area _HOME
	.area _HOME
;--------------------------------------------------------
; code
;--------------------------------------------------------
	.area _CODE
	Fm$twice$0$0	= .
	.globl	Fm$twice$0$0
	C$twice.h$1$0_0$2	= .
	.globl	C$twice.h$1$0_0$2
;twice.h:1: static char twice(char c)
;	---------------------------------
; Function twice
; ---------------------------------
_twice:
	C$twice.h$3$1_0$2	= .
	.globl	C$twice.h$3$1_0$2
;twice.h:3: return c * 2;
	add	a, a
	C$twice.h$4$1_0$2	= .
	.globl	C$twice.h$4$1_0$2
;twice.h:4: }
	C$twice.h$4$1_0$2	= .
	.globl	C$twice.h$4$1_0$2
	XFm$twice$0$0	= .
	.globl	XFm$twice$0$0
	ret
	Fm$swap$0$0	= .
	.globl	Fm$swap$0$0
	C$m.c$4$1_0$4	= .
	.globl	C$m.c$4$1_0$4
;m.c:4: static void swap(char *a) { *a = twice(*a); }
;	---------------------------------
; Function swap
; ---------------------------------
_swap:
	ld	c, (hl)
	push	hl
	ld	a, c
	call	_twice
	pop	hl
	ld	(hl), a
	C$m.c$4$1_0$4	= .
	.globl	C$m.c$4$1_0$4
	XFm$swap$0$0	= .
	.globl	XFm$swap$0$0
	ret
G$text$0_0$0 == .
_text:
	.ascii "hello"
	.db 0x00
	G$main$0$0	= .
	.globl	G$main$0$0
	C$m.c$5$1_0$7	= .
	.globl	C$m.c$5$1_0$7
;m.c:5: void main(void)
;	---------------------------------
; Function main
; ---------------------------------
_main::
	dec	sp
	C$m.c$7$2_0$7	= .
	.globl	C$m.c$7$2_0$7
;m.c:7: char c = 1;
	ld	iy, #0
	add	iy, sp
	ld	0 (iy), #0x01
	C$m.c$8$2_0$7	= .
	.globl	C$m.c$8$2_0$7
;m.c:8: for (count = 0; count < 3; count++)
	ld	hl, #0x0000
	ld	(_count), hl
00102$:
	C$m.c$9$2_0$7	= .
	.globl	C$m.c$9$2_0$7
;m.c:9: swap(&c);
	ld	hl, #0
	add	hl, sp
	call	_swap
	C$m.c$8$2_0$7	= .
	.globl	C$m.c$8$2_0$7
;m.c:8: for (count = 0; count < 3; count++)
	ld	hl, (_count)
	inc	hl
	ld	(_count), hl
	ld	a, (_count+0)
	sub	a, #0x03
	ld	a, (_count+1)
	rla
	ccf
	rra
	sbc	a, #0x80
	jr	C, 00102$
	C$m.c$10$2_0$7	= .
	.globl	C$m.c$10$2_0$7
;m.c:10: }
	inc	sp
	C$m.c$10$2_0$7	= .
	.globl	C$m.c$10$2_0$7
	XG$main$0$0	= .
	.globl	XG$main$0$0
	ret
	.area _CODE
	.area _INITIALIZER
	.area _CABS (ABS)
