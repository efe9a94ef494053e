; LOAD "name" and SAVE "name", which are commands while PolyDos is running. They have no tokens.

; file_command: if PolyDos is running and TOKENS has one of the commands, obey it and do not return.
; Changes: AF, BC, DE, HL, IY.
file_command: call under_polydos
          ret  nz
          ld   hl,load_word_text
          call file_word
          jr   z,load_command
          ld   hl,save_word_text
          call file_word
          ret  nz
          call save_file
          jp   file_done
load_command: call load_file
          call relink
          jp   ready

load_word_text: defb "LOAD",QUOTE
save_word_text: defb "SAVE",QUOTE

; file_word: find whether TOKENS starts with the five characters at HL.
; Out: Z if so, and DE = the name that follows, with a null in place of its closing quote.
file_word: ld  iy,TOKENS-1
          ld   b,5
word_letter: call advance
          cp   (hl)
          ret  nz
          inc  hl
          djnz word_letter
          inc  iy
          ld   b,QUOTE
          ld   c,b
          call text_until
          xor  a
          ld   (iy),a
          ret
