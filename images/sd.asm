; The built-in SD card, laid out as the NASCOM 4 Handbook describes: the menu in blocks 0 to 7, a
; profile for each letter in blocks 8 to 33, and then what the profiles load.

BLOCK     equ  512
CR        equ  0Dh

; pad: fill up to the start of a block.
pad       macro filler
          defs (BLOCK-($ mod BLOCK)) mod BLOCK,filler
          endm

; hex: two digits.
hex       macro value
          defb '0'+(value/16)+7*((value/16)/10)
          defb '0'+(value mod 16)+7*((value mod 16)/10)
          endm

; load: the commands that load the blocks from `first` up to `after`.
load      macro first,after,address
          defb "I"
          hex  (first/BLOCK)
          defb " L",address,"="
          hex  ((after-first)/BLOCK)
          defb " "
          endm

; profile: those, and the ending that goes there.
profile   macro from,upto,place,ending
          load from,upto,place
          defb ending," "
          pad  ' '
          endm

          org  0
          defb CR
          defb "A: NAS-SYS 3",CR
          defb "B: NAS-SYS 1",CR
          defb CR
          defb "C: hello     a first program",CR
          defb "D: graphics  a bouncing ribbon",CR
          defb "E: snake     a game",CR
          defb "F: clock     the time, by interrupts",CR
          defb "G: echo      the serial port, looped back",CR
          defb "H: BASIC",CR
          defb "I: NASBUG 4",CR
          defb "J: PolyDos 2, from a floppy disk",CR
          defb CR
          defb "This is the built-in card. Press a letter.",CR
          defs 8*BLOCK-$

          defb "G0=19 "
          pad  ' '
          profile sys1,hello,"0","P19=01 G0=11"
          profile hello,graphics,"1000","G1000=19"
          profile graphics,snake,"1000","G1000=19"
          profile snake,clock,"1000","G1000=19"
          profile clock,echo,"1000","G1000=19"
          profile echo,basic,"1000","G1000=19"

; BASIC is protected, or it would count itself as free memory. It is started by way of
; XOR A; OUT (PORPAGE),A; JP E000, so that a reset goes to NAS-SYS, whose Z keeps the program.
          profile basic,bug4,"E000","P19=40 WC80=AFD3 WC82=1BC3 WC84=00E0 GC80=19"
          profile bug4,poly2,"0","P19=01 G0=11"
          load basic,bug4,"E000"
          profile poly2,card_end,"D000","P19=60 GD000=19"
          rept 26-10
          defb "G104F=1D "     ; back to the menu
          pad  ' '
          endm

sys1:     incbin "roms/sys1.bin"
hello:    incbin "images/hello.bin"
          pad  0
graphics: incbin "images/graphics.bin"
          pad  0
snake:    incbin "images/snake.bin"
          pad  0
clock:    incbin "images/clock.bin"
          pad  0
echo:     incbin "images/echo.bin"
          pad  0
basic:    incbin "roms/basic8k.bin"
bug4:     incbin "roms/bug4.bin"
poly2:    incbin "roms/poly2.bin"
card_end:
