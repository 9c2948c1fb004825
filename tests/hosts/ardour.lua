-- SPDX-License-Identifier: GPL-2.0-or-later
-- Builds and saves the Ardour project that tests/hosts/ardour.c exports. Run it in a folder that
-- holds mono.wav, stereo.wav and voice.wav. Each case sounds in a slot of its own, on one track
-- for each format. The master bus has LV2 in its first two channels, and VST3 in the other two.

local RATE = 48000
local SLOT = 2 * RATE
local FORMATS = {"LV2", "VST3"}
local VOCODER = "MLSA Vocoder"
local STEREO = "MLSA Vocoder Stereo"

local CASES = {
  {plugin = VOCODER, file = "mono", alpha = {0.9, 0.554, 0.39858}},
  {plugin = STEREO, file = "stereo"},
  {plugin = VOCODER, file = "stereo"},
  {plugin = STEREO, file = "mono"},
  {plugin = STEREO, file = "stereo", bypassed = true, controls = {Timing = 1}},
  {plugin = STEREO, file = "stereo", controls = {Timing = 1, Source = 3, Gain = -6}},
  {plugin = "MLSA Voice", file = "mono", controls = {Mix = 0}},
  {plugin = VOCODER, file = "mono", controls = {Source = 1, Carrier = 1, Unvoiced = 0}, midi = true},
  {plugin = "MLSA Voice Stereo", file = "stereo"},
  {plugin = "MLSA Vocoder Synth", file = "mono", instrument = true, controls = {Sub = 0, Unvoiced = 0}},
}

local FILES = {
  mono = {id = 7100, channels = 1, length = SLOT * 9 // 10},
  stereo = {id = 7200, channels = 2, length = SLOT * 9 // 10},
  voice = {id = 7300, channels = 1, length = SLOT * #CASES},
}

local here = os.getenv("PWD")
local project = here .. "/project"

local function at(samples) return Temporal.timepos_t(math.floor(samples)) end

local function edit(path, change)
  local file = assert(io.open(path))
  local text = change(file:read("a"))
  file:close()
  assert(io.open(path, "w")):write(text):close()
end

-- Without a window Ardour cannot import, so the files are written into the saved project.
local function with_files(xml)
  local sources, regions = {}, {}
  for name, file in pairs(FILES) do
    local path = ("%s/%s.wav"):format(here, name)
    local links = {}
    for channel = 0, file.channels - 1 do
      local id = file.id + 1 + channel
      sources[#sources + 1] = ('<Source id="%d" type="audio" channel="%d" name="%s" origin="%s" flags=""/>')
        :format(id, channel, path, path)
      links[#links + 1] = ('source-%d="%d" master-source-%d="%d"'):format(channel, id, channel, id)
    end
    regions[#regions + 1] =
      ('<Region id="%d" type="audio" name="%s" whole-file="1" start="0" length="%d" channels="%d" %s/>')
      :format(file.id, name, file.length, file.channels, table.concat(links, " "))
  end
  local range = ('<Location id="7000" name="session" flags="IsSessionRange" start="0" end="%d" locked="0"/>')
    :format(FILES.voice.length)
  return (xml:gsub("<Sources/>", "<Sources>" .. table.concat(sources) .. "</Sources>")
    :gsub("<Regions/>", "<Regions>" .. table.concat(regions) .. "</Regions>")
    :gsub("<Locations/>", "<Locations></Locations>")
    :gsub("</Locations>", range .. "</Locations>")
    :gsub('id%-counter="%d+"', 'id-counter="8000"'))
end

local function add_track(name, file, start)
  local track = Session:new_audio_track(file.channels, 2, nil, 1, name,
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
  track:set_strict_io(true)
  local whole = ARDOUR.RegionFactory.region_by_id(PBD.ID(tostring(file.id)))
  track:playlist():add_region(ARDOUR.RegionFactory.clone_region(whole, true, false), at(start), 1, false)
  return track
end

-- A bus whose script holds A3 while the song plays.
local function add_keyboard(name, out)
  local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  local track = Session:new_midi_track(midi, out or midi, false, ARDOUR.PluginInfo(), nil, nil, 1, name,
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
  assert(track:add_processor_by_index(ARDOUR.LuaAPI.new_luaproc(Session, "Hold A3"), 0, nil, true) == 0)
  return track
end

local function control_numbers(plugin)
  local numbers, count = {}, 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_is_control(port) then
      numbers[plugin:parameter_label(port)] = count
      count = count + 1
    end
  end
  return numbers
end

-- A step, since Ardour samples a ramp at other times for VST3 than for LV2.
local function automate(processor, number, seconds, before, after)
  local _, lane = ARDOUR.LuaAPI.plugin_automation(processor, number)
  lane:set_interpolation(Evoral.InterpolationStyle.Discrete)
  lane:add(at(0), before, false, false)
  lane:add(at(seconds * RATE), after, false, false)
  local port = processor:to_insert():plugin(0):nth_parameter(number, false)
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  processor:to_automatable():automation_control(parameter, false):set_automation_state(ARDOUR.AutoState.Play)
end

-- Ardour gives a VST3's sidechain no MIDI pin until one is added and wired.
local function add_midi_pin(insert)
  local midi = ARDOUR.DataType("midi")
  assert(insert:sidechain_input():add_port("", nil, midi) == 0)
  sleep(0.2)
  local wires = insert:input_map(0)
  wires:set(midi, 0, 0)
  insert:set_input_map(0, wires)
end

local function add_case(format, number, case, voice, keyboard)
  local title = ("%s case %d"):format(format, number)
  local track = case.instrument and add_keyboard(title, ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2))
    or add_track(title, FILES[case.file], (number - 1) * SLOT)
  local processor = ARDOUR.LuaAPI.new_plugin(Session, case.plugin, ARDOUR.PluginType[format], "")
  assert(track:add_processor_by_index(processor, case.instrument and 1 or 0, nil, true) == 0)
  local insert = processor:to_insert()
  local numbers = control_numbers(insert:plugin(0))
  for name, value in pairs(case.controls or {}) do
    assert(ARDOUR.LuaAPI.set_processor_param(processor, numbers[name], value))
  end
  if case.alpha then automate(processor, numbers["Formant (alpha)"], table.unpack(case.alpha)) end
  if case.instrument then -- its key is down throughout, so its gate is the slot
    local start = (number - 1) * SLOT / RATE
    local off = numbers.Bypass and 1 or 0
    automate(processor, numbers.Bypass or numbers.Enabled, start, off, 1 - off)
  end
  if case.bypassed then insert:enable(false) end

  assert(track:add_sidechain(processor))
  local pins = insert:sidechain_input()
  for pin = 0, pins:n_ports():n_audio() - 1 do assert(voice:connect(pins:audio(pin):name()) == 0) end
  if case.midi then
    if format == "VST3" then add_midi_pin(insert) end
    assert(keyboard:connect(pins:midi(0):name()) == 0)
  end
  return track
end

-- Gives the master bus two channels for each format. Tracks are then connected to it by hand.
local function widen_master()
  local MANUAL_CONNECT = 0
  ARDOUR.config():set_output_auto_connect(MANUAL_CONNECT)
  local master = Session:master_out()
  for _ = 3, 2 * #FORMATS do
    assert(master:input():add_port("", nil, ARDOUR.DataType("audio")) == 0)
  end
  master:panner_shell():set_bypassed(true)
end

-- A track has as many outputs as the master bus has inputs, and its panner would spread it over all.
local function connect_to_master(track, first_channel)
  track:panner_shell():set_bypassed(true)
  for side = 0, 1 do
    local input = Session:master_out():input():audio(first_channel + side)
    assert(track:output():audio(side):connect(input:name()) == 0)
  end
end

local function save()
  sleep(0.5) -- other threads work out the graph and its latency
  Session:save_state("", false, false, false, false, false)
end

local function build()
  widen_master()
  local voice = add_track("voice", FILES.voice, 0)
  local send = ARDOUR.LuaAPI.new_send(Session, voice, voice:amp()):to_send():output():audio(0)
  local keyboard = add_keyboard("keys"):output():midi(0)
  for place, format in ipairs(FORMATS) do
    for number, case in ipairs(CASES) do
      connect_to_master(add_case(format, number, case, send, keyboard), 2 * (place - 1))
    end
  end
end

assert(AudioEngine:set_backend("None (Dummy)", "", ""))
AudioEngine:set_device_name("Silence")
assert(create_session(project, "test", RATE))
save()
close_session()
edit(project .. "/test.ardour", with_files)
assert(load_session(project, "test"))
build()
save()
collectgarbage()
close_session()
print("The project is saved.")
